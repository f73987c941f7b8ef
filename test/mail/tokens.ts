// The token endpoints of Microsoft and Google, which check what the real ones check.
import { constants, createHash, generateKeyPairSync, randomUUID, verify, X509Certificate } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, serveOnLoopback } from "../support/scratch.js";

export function sendJson(response, status, body, headers = {}) {
  response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
}

function openJwt(jwt) {
  const [header, claims, signature] = jwt.split(".");
  const decode = (part) => JSON.parse(Buffer.from(part, "base64url"));
  const isSignedBy = (key) =>
    verify("sha256", Buffer.from(`${header}.${claims}`), key, Buffer.from(signature, "base64url"));
  return { header: decode(header), claims: decode(claims), isSignedBy };
}

/** `judge` gives a grant with its `scope`, or a refusal with its `error`. */
async function startIssuer(judge) {
  const issuer = { lifetime: 3599, issued: 0, live: new Map(), requests: [] };
  const { url } = await serveOnLoopback((request, body, response) => {
    const form = Object.fromEntries(new URLSearchParams(body.toString()));
    issuer.requests.push({ headers: request.headers, form });
    const verdict = judge(form, request);
    if (verdict.error) return sendJson(response, 400, verdict);
    const token = `token-${randomUUID()}`;
    issuer.issued++;
    issuer.live.set(token, verdict);
    sendJson(response, 200, { token_type: "Bearer", expires_in: issuer.lifetime, access_token: token });
  });
  return Object.assign(issuer, {
    url,
    expireAll: () => issuer.live.clear(),
    grantOf: (request) => issuer.live.get(request.headers.authorization?.replace("Bearer ", "")),
  });
}

export async function startMicrosoftLogin({ certificate } = {}) {
  const app = { tenantId: "tenant.example.net", clientId: "app-1", clientSecret: "microsoft-client-secret" };
  const refuse = (code, text) => ({
    error: "invalid_client",
    error_description: `AADSTS${code}: ${text}. Trace ID: 1 Correlation ID: 2`,
    error_codes: [code],
  });
  function isOurs(assertion) {
    const { header, claims, isSignedBy } = openJwt(assertion);
    const { raw, publicKey } = new X509Certificate(certificate);
    return (
      header["x5t#S256"] === createHash("sha256").update(raw).digest("base64url") &&
      claims.aud.endsWith(`/${app.tenantId}/oauth2/v2.0/token`) &&
      isSignedBy({ key: publicKey, padding: constants.RSA_PKCS1_PSS_PADDING })
    );
  }
  const issuer = await startIssuer((form, request) => {
    if (request.url !== `/${app.tenantId}/oauth2/v2.0/token`) return refuse(90002, "No such tenant");
    if (form.client_id !== app.clientId) return refuse(700016, "No such application");
    if (form.grant_type !== "client_credentials" || !form.scope.endsWith("/.default"))
      return refuse(1002012, "Bad scope");
    if (form.client_assertion)
      return isOurs(form.client_assertion) ? { scope: form.scope } : refuse(700027, "Bad signature");
    return form.client_secret === app.clientSecret ? { scope: form.scope } : refuse(7000215, "Wrong secret");
  });
  return Object.assign(issuer, { settings: { ...app, loginUrl: issuer.url } });
}

let serviceKeys;

/** `scope` is all that the user, or the domain's admin, has granted. */
export async function startGoogleLogin(mailbox, scope) {
  serviceKeys ??= generateKeyPairSync("rsa", { modulusLength: 2048 });
  const client = { clientId: "client-1", clientSecret: "google-client-secret", refreshToken: "google-refresh-token" };
  const serviceAccountFile = join(scratchFolder(), "key.json");
  const private_key = serviceKeys.privateKey.export({ type: "pkcs8", format: "pem" });
  writeFileSync(serviceAccountFile, JSON.stringify({ client_email: "robot@example.net", private_key }));
  const refuse = (error) => ({ error, error_description: "Refused" });
  const issuer = await startIssuer((form) => {
    if (form.grant_type === "refresh_token") {
      if (form.client_id !== client.clientId || form.client_secret !== client.clientSecret)
        return refuse("invalid_client");
      return form.refresh_token === client.refreshToken ? { scope } : refuse("invalid_grant");
    }
    const { claims, isSignedBy } = openJwt(form.assertion);
    const isValid = isSignedBy(serviceKeys.publicKey) && claims.iss === "robot@example.net" && claims.sub === mailbox;
    if (!isValid) return refuse("invalid_grant");
    return claims.scope === scope ? { scope } : refuse("unauthorized_client");
  });
  const tokenUrl = `${issuer.url}/token`;
  return Object.assign(issuer, { user: { ...client, tokenUrl }, serviceAccount: { serviceAccountFile, tokenUrl } });
}
