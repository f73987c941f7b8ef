import { burn } from "@kenjiuno/msgreader/lib/Burner.js";

const [FOLDER, STREAM, ROOT] = [1, 2, 5];

/** A property's stream is named by its tag and type (MS-OXMSG 2.1.3): 001F is text, 0102 is bytes. */
function streams(properties) {
  return Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([tag, value]) =>
      typeof value === "string"
        ? { name: `__substg1.0_${tag}001F`, bytes: Buffer.from(value, "utf16le") }
        : { name: `__substg1.0_${tag}0102`, bytes: value },
    );
}

/** RTF may be stored without compression, under the mark "MELA" (MS-OXRTFCP 2.1.3.1). */
function storedRtf(rtf) {
  const header = Buffer.alloc(16);
  header.writeInt32LE(rtf.length + 12, 0);
  header.writeInt32LE(rtf.length, 4);
  header.write("MELA", 8);
  return Buffer.concat([header, Buffer.from(rtf, "latin1")]);
}

/** Numbers are kept together: a header, then 16 bytes each (MS-OXMSG 2.4). 3FFD is the code page of 8-bit text. */
function fixedProperties(isRoot, codePage = 1252) {
  const entry = Uint32Array.of(0x3ffd0003, 0, codePage, 0);
  return Buffer.concat([Buffer.alloc(isRoot ? 32 : 24), new Uint8Array(entry.buffer)]);
}

export function outlookFile(message) {
  const entries = [{ name: "Root Entry", type: ROOT, length: 0, children: [] }];
  function add(folder, entry) {
    folder.children.push(entries.push(entry) - 1);
    return entry;
  }
  const addFolder = (parent, name) => add(parent, { name, type: FOLDER, length: 0, children: [] });
  // The writer ignores a Buffer's offset in its pool, so it gets a copy.
  const addStream = (folder, { name, bytes }) =>
    add(folder, { name, type: STREAM, length: bytes.length, binaryProvider: () => new Uint8Array(bytes) });

  function addMessage(folder, { subject, sender, headers, text, ansiText, codePage, html, rtf, attachments = [] }) {
    const body = { "1000": text, "1013": html && Buffer.from(html), "1009": rtf && storedRtf(rtf) };
    const properties = { "001A": "IPM.Note", "0037": subject, "0C1F": sender, "007D": headers, ...body };
    for (const stream of streams(properties)) addStream(folder, stream);
    if (ansiText) addStream(folder, { name: "__substg1.0_1000001E", bytes: ansiText });
    addStream(folder, { name: "__properties_version1.0", bytes: fixedProperties(folder.type === ROOT, codePage) });
    attachments.forEach(({ name, content, message: inner }, index) => {
      const attachment = addFolder(folder, `__attach_version1.0_#0000000${index}`);
      for (const stream of streams({ "3707": name, "3701": content && Buffer.from(content) }))
        addStream(attachment, stream);
      if (inner) addMessage(addFolder(attachment, "__substg1.0_3701000D"), inner);
    });
  }
  addFolder(entries[0], "__nameid_version1.0");
  addMessage(entries[0], message);
  return Buffer.from(burn(entries));
}
