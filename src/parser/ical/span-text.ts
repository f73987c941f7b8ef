function minuteText(seconds: number): string {
  return String(new Date(seconds * 1000).toJSON())
    .slice(0, 16)
    .replace("T", " ");
}

export function spanText({ start, end }: { start: number; end: number }): string {
  return `${minuteText(start)} to ${minuteText(end)} UTC`;
}
