import { createPrivateKey } from "node:crypto";
import { JWT, OAuth2Client } from "google-auth-library";
import { z } from "zod";
import { messageOf } from "../../src/errors.js";
import { clip } from "../../src/text.js";
import { readNamedFile, type SignIn, type SourceContext } from "../mail/context.js";
import { requestToken } from "../mail/http.js";
import type { GoogleSettings } from "./settings.js";

const keyFile = z.object({ client_email: z.string(), private_key: z.string() });

function serviceAccountIn(context: SourceContext, file: string): { email: string; key: string } {
  const content = readNamedFile(context, "google.serviceAccountFile", file);
  try {
    const { client_email: email, private_key: key } = keyFile.parse(JSON.parse(content));
    createPrivateKey(key);
    return { email, key };
  } catch {
    // JSON's own error would quote the key.
    throw new Error("google.serviceAccountFile must be a service account's JSON key, as Google Cloud gives it.");
  }
}

function adviceFor(said: string, { serviceAccountFile }: GoogleSettings, mailbox: string, scope: string): string {
  if (/invalid_client/.test(said) && !serviceAccountFile) return "Check google.clientId and google.clientSecret.";
  if (!/invalid_grant|unauthorized_client|access_denied/.test(said)) return "";
  if (!serviceAccountFile)
    return "google.refreshToken has expired, was revoked, or is another client's. Get a new one.";
  return /invalid_grant/.test(said)
    ? `Check that ${mailbox} is a user, that the key is still active, and that this machine's clock is right.`
    : `Give the service account domain-wide delegation for ${scope}.`;
}

export function googleSignIn(settings: GoogleSettings, mailbox: string, scope: string, context: SourceContext): SignIn {
  const { serviceAccountFile, clientId, clientSecret, refreshToken, tokenUrl } = settings;
  // The library's only way out, since it has no setting for a service account's token endpoint.
  const fetchImplementation: typeof fetch = async (_url, init = {}) => {
    const { status, headers, body } = await requestToken(context, tokenUrl, {
      headers: init.headers,
      body: init.body,
    });
    return new Response(new Uint8Array(body), { status, headers });
  };
  // The request parameters are the library's report of itself and of Node's version.
  const options = { useAuthRequestParameters: false, transporterOptions: { fetchImplementation } };

  function create(): OAuth2Client {
    if (serviceAccountFile) {
      return new JWT({ ...options, ...serviceAccountIn(context, serviceAccountFile), subject: mailbox, scopes: scope });
    }
    return new OAuth2Client({ ...options, clientId, clientSecret, credentials: { refresh_token: refreshToken } });
  }

  let client: OAuth2Client | undefined;
  return async (renew) => {
    if (renew || !client) client = create();
    try {
      const { token } = await client.getAccessToken();
      if (!token) throw new Error("It gave no token");
      return token;
    } catch (error) {
      // The next try reads the key again.
      client = undefined;
      const said = clip(messageOf(error), 250).replace(/\.$/, "");
      const advice = adviceFor(said, settings, mailbox, scope);
      throw new Error(`Signing in to Google failed: ${said}. ${advice}`.trim(), { cause: error });
    }
  };
}
