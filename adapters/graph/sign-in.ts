import { createPrivateKey, X509Certificate } from "node:crypto";
import { ConfidentialClientApplication, type INetworkModule, type NodeAuthOptions } from "@azure/msal-node";
import { messageOf } from "../../src/errors.js";
import { clip } from "../../src/text.js";
import { readNamedFile, type SignIn, type SourceContext } from "../mail/context.js";
import { jsonOf, requestToken } from "../mail/http.js";
import type { MicrosoftSettings } from "./settings.js";

const ADVICE: readonly [RegExp, string][] = [
  [/AADSTS7000215\b/, "microsoft.clientSecret must be the secret's value, not its id."],
  [/AADSTS7000222\b/, "The secret has expired. Make a new one and put it in microsoft.clientSecret."],
  [/AADSTS700027\b/, "Upload the certificate in microsoft.certificateFile to the app registration."],
  [/AADSTS700016\b/, "Check microsoft.clientId, and that the app is registered in this tenant."],
  [/AADSTS900(?:02|023)\b/, "Check microsoft.tenantId."],
];

function certificateOf(context: SourceContext, file: string): NonNullable<NodeAuthOptions["clientCertificate"]> {
  const pem = readNamedFile(context, "microsoft.certificateFile", file);
  try {
    return {
      thumbprintSha256: new X509Certificate(pem).fingerprint256.replaceAll(":", ""),
      privateKey: createPrivateKey(pem).export({ type: "pkcs8", format: "pem" }).toString(),
    };
  } catch {
    throw new Error("microsoft.certificateFile must hold a certificate and its unencrypted private key, as PEM.");
  }
}

/** MSAL's only way out. It reaches the token endpoint alone, and without the usage figures that MSAL adds. */
function networkFor(context: SourceContext, tokenUrl: string, onFailure: (error: unknown) => void): INetworkModule {
  return {
    sendGetRequestAsync: () => Promise.reject(new Error("Nothing needs to be discovered.")),
    async sendPostRequestAsync<Body>(_url: string, options?: { headers?: Record<string, string>; body?: string }) {
      const fields = [...new URLSearchParams(options?.body)].filter(([name]) => !/^x-(client|app)-/i.test(name));
      const init = { headers: options?.headers ?? {}, body: new URLSearchParams(fields).toString() };
      const reply = await requestToken(context, tokenUrl, init).catch((error: unknown) => {
        onFailure(error);
        throw error;
      });
      return { status: reply.status, headers: Object.fromEntries(reply.headers), body: jsonOf(reply) as Body };
    },
  };
}

/** App-only sign-in to one of Microsoft's services, such as https://graph.microsoft.com. */
export function microsoftSignIn(settings: MicrosoftSettings, resource: string, context: SourceContext): SignIn {
  const { loginUrl, tenantId, clientId, clientSecret, certificateFile } = settings;
  const { host } = new URL(loginUrl);
  const authority = `https://${host}/${tenantId}`;
  let unreachable: unknown;
  const create = (): ConfidentialClientApplication =>
    new ConfidentialClientApplication({
      auth: {
        clientId,
        ...(certificateFile ? { clientCertificate: certificateOf(context, certificateFile) } : { clientSecret }),
        authority,
        knownAuthorities: [host],
        authorityMetadata: JSON.stringify({
          issuer: `${authority}/v2.0`,
          authorization_endpoint: `${authority}/oauth2/v2.0/authorize`,
          token_endpoint: `${authority}/oauth2/v2.0/token`,
          jwks_uri: `${authority}/discovery/v2.0/keys`,
        }),
      },
      system: {
        networkClient: networkFor(
          context,
          `${loginUrl}/${tenantId}/oauth2/v2.0/token`,
          (error) => (unreachable = error),
        ),
      },
    });

  let app: ConfidentialClientApplication | undefined;
  return async (renew) => {
    app ??= create();
    unreachable = undefined;
    try {
      // With a region from the environment, MSAL would ask the machine's metadata service.
      const request = { scopes: [`${resource}/.default`], skipCache: renew, azureRegion: "DisableMsalForceRegion" };
      const token = (await app.acquireTokenByClientCredential(request))?.accessToken;
      if (!token) throw new Error("It gave no token.");
      return token;
    } catch (error) {
      // The next try reads the certificate again.
      app = undefined;
      const said = messageOf(unreachable ?? error);
      const cause = /AADSTS\d+: [^\r\n]*?(?:\.(?=\s|$)|$)/m.exec(said)?.[0] ?? said;
      const advice = ADVICE.find(([code]) => code.test(said))?.[1] ?? "";
      throw new Error(`Signing in to Microsoft failed: ${clip(cause, 250)} ${advice}`.trim(), { cause: error });
    }
  };
}
