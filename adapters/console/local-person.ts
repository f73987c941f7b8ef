import { userInfo } from "node:os";
import type { Person } from "../../src/chat/person.js";

export function localPerson(): Person {
  try {
    const { username } = userInfo();
    return { id: `console:${username}`, name: username };
  } catch {
    // A container's user often has no entry in the password file.
    return { id: "console:admin", name: "admin" };
  }
}
