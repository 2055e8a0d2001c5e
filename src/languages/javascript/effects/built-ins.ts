import { nameSet } from "../../../utils/name-set.ts";

/** Globals that every runtime has, so that reading one cannot throw. */
export const standardGlobals = nameSet(`
  undefined NaN Infinity globalThis Array BigInt Boolean Date Error Function JSON Map Math Number Object Promise Proxy
  RangeError Reflect RegExp Set String Symbol SyntaxError TypeError WeakMap WeakSet Uint8Array URL console
  isFinite isNaN parseFloat parseInt
`);

/** Built-ins that only convert their arguments to primitives, and do not throw whatever those are. */
export const convertingFunctions = nameSet(`
  String Number Symbol Symbol.for Date Error TypeError RangeError isNaN isFinite parseInt parseFloat Number.parseInt
  Number.parseFloat Date.parse Math.abs Math.ceil Math.floor Math.round Math.trunc Math.sign Math.min Math.max Math.pow
  Math.sqrt Math.log Math.log2 Math.log10 Math.exp Math.sin Math.cos
`);

/** Built-ins that run none of their arguments' code. */
export const inspectingFunctions = nameSet(`
  Boolean Array.isArray Array.of Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger Object.is Date.now
  performance.now process.cwd
`);

export const collections = nameSet("Map Set WeakMap WeakSet Array Object");

/** Built-ins that change nothing, but may run getters or throw. */
export const readingFunctions = nameSet(`
  JSON.stringify Object.keys Object.values Object.entries Object.getOwnPropertyNames process.memoryUsage process.uptime
`);

/** Methods that change nothing on the built-in types that have them. */
export const readingMethods = nameSet(`
  toString toFixed toPrecision toISOString toLocaleString toLocaleDateString toLocaleTimeString toUpperCase toLowerCase
  getTime trim trimStart trimEnd slice substring substr padStart padEnd repeat split join includes indexOf startsWith
  endsWith charAt at has
`);

/** Array methods that do no more than their callback does. */
export const callbackMethods = nameSet("map filter some every find findIndex");
