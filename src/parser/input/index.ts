export { splitNotices, splitNoticeStream } from "./mbox.js";
export { readSheets } from "./sheets.js";
export { decodeText } from "./text.js";
