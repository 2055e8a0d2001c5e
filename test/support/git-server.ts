import type { IncomingMessage, ServerResponse } from "node:http";
import { execa } from "execa";

/** Answers one request of git's HTTP protocol for the bare repository in `root`. */
export async function serveGit(root: string, request: IncomingMessage, input: Buffer, response: ServerResponse) {
  const url = new URL(request.url!, "http://localhost");
  const { stdout } = await execa("git", ["http-backend"], {
    input,
    encoding: "buffer",
    stripFinalNewline: false,
    reject: false,
    env: {
      GIT_PROJECT_ROOT: root,
      GIT_HTTP_EXPORT_ALL: "1",
      REMOTE_USER: "bot",
      PATH_INFO: url.pathname.replace(/^.*\.git/, ""),
      QUERY_STRING: url.search.slice(1),
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers["content-type"],
      HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
      HTTP_GIT_PROTOCOL: request.headers["git-protocol"] as string,
    },
  });

  const output = Buffer.from(stdout);
  const headerEnd = output.indexOf("\r\n\r\n");
  const lines = output.subarray(0, headerEnd).toString().split("\r\n");
  const { Status = "200", ...headers } = Object.fromEntries(lines.map((line) => line.split(": ")));
  response.writeHead(Number.parseInt(Status, 10), headers).end(output.subarray(headerEnd + 4));
}
