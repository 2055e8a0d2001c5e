import { type DecodedText, decodeText, maxFileBytes, unreadText } from "../languages/source/encoding.ts";
import { filteredFiles } from "./clone/filters.ts";
import { fetchMissingFiles } from "./clone/partial-clone.ts";
import { git, gitBytes, splitNul } from "./git.ts";

export interface CommittedFile {
  path: string;
  mode: string;
  content: DecodedText;
}

interface TreeEntry {
  path: string;
  mode: string;
  object: string;
  size: number;
}

const submoduleMode = "160000";
const symlinkMode = "120000";

/** Files as git stores them. Edits to these bytes need no filters, and nothing that a check writes can reach them. */
export async function readCommit(root: string, commit: string): Promise<CommittedFile[]> {
  await fetchMissingFiles(root, commit);
  const listing = await git(root, ["ls-tree", "-r", "-z", "--long", "--full-tree", commit]);
  const entries = splitNul(listing)
    .map(parseEntry)
    .filter(({ mode }) => mode !== submoduleMode);

  const regular = entries.filter(({ mode }) => mode !== symlinkMode);
  const filtered = await filteredFiles(
    root,
    commit,
    regular.map(({ path }) => path),
  );
  const readable = regular.filter(({ path, size }) => size <= maxFileBytes && !filtered.has(path));
  const input = readable.map(({ object }) => `${object}\n`).join("");
  const blobs = await gitBytes(root, ["cat-file", "--batch=", "--buffer"], { input });

  const contents = new Map<string, DecodedText>();
  for (const [path, filter] of filtered) {
    contents.set(path, { text: "", hasBom: false, unread: `git stores it through the filter "${filter}"` });
  }

  let offset = 0;
  for (const { path, size } of readable) {
    // Each blob stands between the newline of its empty header and one more.
    const content = decodeText(blobs.subarray(offset + 1, offset + 1 + size));
    // Decoding has changed such a name, so an edit would be written to another file.
    contents.set(path, path.includes("\uFFFD") ? { ...content, readOnly: "its name is not valid UTF-8" } : content);
    offset += size + 2;
  }

  return entries.map(({ path, mode }) => ({
    path,
    mode,
    content: contents.get(path) ?? (mode === symlinkMode ? unreadText.symlink : unreadText.tooLarge),
  }));
}

function parseEntry(line: string): TreeEntry {
  const tab = line.indexOf("\t");
  const [mode = "", , object = "", size = ""] = line.slice(0, tab).split(/ +/);
  return { path: line.slice(tab + 1), mode, object, size: Number(size) };
}
