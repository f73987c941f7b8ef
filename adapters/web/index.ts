import { Router } from "express";
import type { Core } from "../../src/core.js";
import { isPrivateInTransit } from "../credential-fields.js";
import type { Finding, Service } from "../service.js";
import { MOUNT, type WebDoor } from "./door.js";
import { pageRoutes } from "./routes.js";

function findingOn(publicUrl: string | null): Finding {
  if (!publicUrl)
    return {
      level: "ok",
      text: "The pages are at the server's own address. Set http.publicUrl to link to them from chat.",
    };
  return isPrivateInTransit(publicUrl)
    ? { level: "ok", text: `The pages are at ${publicUrl}${MOUNT}/` }
    : {
        level: "warning",
        text: "Sign-in links and pages travel unencrypted. Give http.publicUrl an https:// address.",
      };
}

export function createWeb(core: Core, door: WebDoor): Service {
  return {
    name: "web",
    router: Router()
      .get("/", (_request, response) => response.redirect(`${door.root}/`))
      .use(MOUNT, pageRoutes(core, door)),
    start: ({ url }) => door.open(url),
    check: () => Promise.resolve([findingOn(door.settings.publicUrl)]),
  };
}
