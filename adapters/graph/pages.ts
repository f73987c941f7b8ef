import { z } from "zod";
import type { Api } from "../mail/api.js";

/** A link from an answer, held to our own server so that the token goes nowhere else. */
export function onServerOf(ownUrl: string, link: string): string {
  const { pathname, search } = new URL(link);
  return `${new URL(ownUrl).origin}${pathname}${search}`;
}

/** Every row of a collection, and for a delta query the link that gives the changes after it. */
export async function readPages<Row>(
  api: Api,
  firstUrl: string,
  row: z.ZodType<Row>,
): Promise<{ rows: Row[]; deltaLink: string | undefined }> {
  const link = z.url().optional();
  const shape = z.object({ value: z.array(row), "@odata.nextLink": link, "@odata.deltaLink": link });
  const pages = new Map<string, Row[]>();
  for (let url = firstUrl; !pages.has(url);) {
    const { value, "@odata.nextLink": next, "@odata.deltaLink": deltaLink } = await api.json(url, shape);
    pages.set(url, value);
    if (!next) return { rows: [...pages.values()].flat(), deltaLink };
    url = onServerOf(firstUrl, next);
  }
  throw new Error("Microsoft Graph's pages run in a circle.");
}
