import { open } from "node:fs/promises";

/** Seconds for which a file must stay unchanged before it is read, by what its ends say of it. */
const SETTLE = { complete: 0.5, unknown: 3, cut: 12 };

const SAMPLE_BYTES = 16_384;

function judge(head: string, tail: string): keyof typeof SETTLE {
  if (head === "") return "cut";
  // An mbox may always have another message coming.
  if (head.startsWith("From ")) return "unknown";
  const closes = (ending: RegExp): "complete" | "cut" => (ending.test(tail) ? "complete" : "cut");
  if (/^\W{0,8}BEGIN:VCALENDAR/i.test(head)) return closes(/END:VCALENDAR\s*$/i);
  if (/^\W{0,8}<(!doctype|html)/i.test(head)) return closes(/<\/html>/i);
  if (!/^\W{0,3}[\w-]+:.*\n(?:[ \t].*\n)*[\w-]+:/.test(head.replaceAll("\r", ""))) return "unknown";

  const headersEnd = head.search(/\n\r?\n/);
  if (headersEnd < 0) return head.length < SAMPLE_BYTES ? "cut" : "unknown";
  const headers = head.slice(0, headersEnd).replace(/\r?\n[ \t]/g, " ");
  const boundary = /^content-type:[^\n]*?boundary="?([^";\r\n]+)/im.exec(headers)?.[1];
  if (boundary) return tail.includes(`--${boundary.trim()}--`) ? "complete" : "cut";
  if (/<\/html>\s*$/i.test(tail)) return "complete";
  const openPage = /<html[\s>]/i.test(head) && !/<\/html>/i.test(tail.replace(/=\r?\n/g, ""));
  return openPage ? "cut" : "unknown";
}

/**
 * Nothing tells us that a writer has finished, so a file that shows its own end is read soon, and one that seems to
 * stop short only after a long silence: some real mail never closes its last part.
 */
export async function settleTime(path: string, size: number): Promise<number> {
  const file = await open(path);
  try {
    const sample = async (position: number): Promise<string> => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(SAMPLE_BYTES), 0, SAMPLE_BYTES, position);
      return buffer.toString("latin1", 0, bytesRead);
    };
    return SETTLE[judge(await sample(0), await sample(Math.max(0, size - SAMPLE_BYTES)))];
  } finally {
    await file.close();
  }
}
