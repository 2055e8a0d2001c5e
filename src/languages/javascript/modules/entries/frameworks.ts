import { nameSet } from "../../../../utils/name-set.ts";

/** A tool that loads files by their place or name, so that nothing imports them. */
export interface Framework {
  /** Any of these among the dependencies, or as a file or `.config` file in the package's folder, turns it on. */
  signs: string[];
  /** Globs from the package's folder, also tried below `src/`, of files whose exports the tool may read. */
  entries: string[];
  /** The commands that it adds, beside those named like its packages. */
  commands?: string[];
}

const everything = ["**"];

export const frameworks: Framework[] = [
  {
    signs: ["next"],
    entries: ["{app,pages}/**", "{middleware,proxy,instrumentation*,mdx-components}.*", "i18n/**", "i18n.*"],
  },
  {
    signs: ["@sveltejs/kit", "svelte.config.js"],
    entries: ["{routes,params,service-worker}/**", "{hooks,service-worker,instrumentation}.*", "**/*.remote.*"],
    commands: ["svelte-kit"],
  },
  { signs: ["astro"], entries: ["{pages,content,middleware,actions}/**", "{middleware,actions}.*"] },
  {
    signs: ["@remix-run/dev", "@remix-run/react", "remix", "react-router.config.ts", "@react-router/dev"],
    entries: ["app/routes/**", "app/{root,routes,entry.*}.*"],
    commands: ["remix", "remix-serve", "react-router", "react-router-serve"],
  },
  {
    signs: ["@tanstack/react-router", "@tanstack/react-start", "@solidjs/start", "@builder.io/qwik-city"],
    entries: ["{routes,app}/**", "{router,client,server,start,ssr,root,app,middleware,entry*}.*"],
    commands: ["vinxi", "qwik"],
  },
  {
    signs: ["gatsby", "gatsby-config.js"],
    entries: ["{pages,templates,api,plugins}/**", "html.*", "{gatsby-*,@*}/**"],
  },
  {
    signs: ["@docusaurus/core"],
    entries: ["{pages,theme,plugins,docs,blog}/**", "sidebars*"],
    commands: ["docusaurus"],
  },
  { signs: ["expo", "expo-router", "react-native"], entries: ["app/**", "App.*"] },
  { signs: ["react-scripts"], entries: ["{setupProxy,service-worker}.*"] },
  { signs: ["@angular/core"], entries: ["environments/**", "{polyfills,main.server,server}.*"], commands: ["ng"] },
  {
    signs: ["@nestjs/core", "nest-cli.json", "typeorm", "@mikro-orm/core"],
    entries: ["**/*.{entity,subscriber,seeder,factory}.*", "{entity,entities,subscribers}/**"],
    commands: ["nest"],
  },
  {
    signs: ["@oclif/core", "@oclif/command", "gluegun", "pastel", "@sapphire/framework", "discord.js"],
    entries: ["{commands,hooks,extensions,events,listeners,preconditions}/**", "source/commands/**"],
  },
  { signs: ["@fastify/autoload", "fastify-cli"], entries: ["{plugins,routes}/**"], commands: ["fastify"] },
  { signs: ["vercel", "@vercel/node", "vercel.json"], entries: ["api/**", "middleware.*"] },
  {
    signs: ["netlify-cli", "@netlify/functions", "netlify.toml"],
    entries: ["{netlify,functions}/**"],
    commands: ["netlify"],
  },
  {
    signs: ["wrangler", "firebase-functions", "@azure/functions"],
    entries: ["functions/**", "_worker.*"],
    commands: ["firebase", "func"],
  },
  { signs: ["host.json"], entries: ["*/index.*"] },
  { signs: ["convex"], entries: ["convex/**"] },
  { signs: ["@trigger.dev/sdk"], entries: ["{trigger,jobs}/**"] },
  { signs: ["sequelize-cli", "knex", "prisma", "drizzle-kit"], entries: ["**/{seeds,seeders,models,prisma}/**"] },
  { signs: ["@11ty/eleventy"], entries: ["**/{_data,_includes}/**", "**/*.11ty*"], commands: ["eleventy"] },
  { signs: ["yeoman-generator"], entries: ["generators/**"] },
  { signs: ["@hotwired/stimulus", "stimulus"], entries: ["**/*[-_]controller.*"] },
  { signs: ["@cucumber/cucumber"], entries: ["features/**"] },
  // These import on the code's behalf, or find it in too many ways to list.
  {
    signs: [
      "nuxt",
      "nitropack",
      "nitro",
      "unplugin-auto-import",
      "wxt",
      "plasmo",
      "ember-source",
      "meteor-node-stubs",
      "sails",
      "egg",
      "@adonisjs/core",
      "@strapi/strapi",
      "@redwoodjs/core",
      "@medusajs/medusa",
      "umi",
      "@umijs/max",
      "vike",
      "hexo",
      "@loopback/boot",
      "@midwayjs/core",
      "moleculer",
      "@quasar/app-vite",
      "@tarojs/taro",
      "@raycast/api",
      "blitz",
      "waku",
      "encore.dev",
      "sfdx-project.json",
      "appsscript.json",
      ".clasp.json",
    ],
    entries: everything,
  },
];

/** Commands that run or build only what their arguments, their config and its imports name. */
export const plainCommands = nameSet(`
  node nodemon tsx ts-node ts-node-dev ts-node-esm tsc tsgo tsc-watch tsc-alias bun deno babel babel-node swc esbuild
  tsup tsdown unbuild microbundle bunchee pkgroll rollup rolldown webpack webpack-dev-server rspack rsbuild parcel
  browserify vite vite-node vue-tsc vue-cli-service ncc pkg electron electron-builder npm npx pnpm yarn bunx turbo nx
  lerna concurrently npm-run-all run-s run-p cross-env env dotenv pm2 rimraf shx cpy copyfiles rm cp mv mkdir chmod cd
  echo exit true sh bash make docker eslint biome prettier jest vitest serve http-server tailwindcss postcss sass
`);
