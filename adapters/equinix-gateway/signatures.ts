import { constants, createPrivateKey, createPublicKey, sign, verify, type KeyObject } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf, UserError } from "../../src/errors.js";
import type { Task } from "../../src/parser/gateway/task.js";
import type { GatewaySettings } from "./settings.js";

interface Scheme {
  keyType: string;
  hash: string | null;
  padding?: number;
}

/** Equinix does not publish its algorithm, so it is a setting. */
const SCHEMES: Record<GatewaySettings["signatureAlgorithm"], Scheme> = {
  "rsa-sha256": { keyType: "rsa", hash: "sha256" },
  "rsa-sha512": { keyType: "rsa", hash: "sha512" },
  "rsa-pss-sha256": { keyType: "rsa", hash: "sha256", padding: constants.RSA_PKCS1_PSS_PADDING },
  "ecdsa-sha256": { keyType: "ec", hash: "sha256" },
  ed25519: { keyType: "ed25519", hash: null },
};

export class Signatures {
  private readonly scheme: Scheme;
  private readonly ours: KeyObject | undefined;
  private readonly theirs: KeyObject | undefined;

  constructor(settings: GatewaySettings, baseDir: string) {
    this.scheme = SCHEMES[settings.signatureAlgorithm];
    const load = (
      setting: "privateKeyFile" | "publicKeyFile",
      parse: (pem: Buffer) => KeyObject,
    ): KeyObject | undefined => {
      const file = settings[setting];
      try {
        const key = file === undefined ? undefined : parse(readFileSync(resolve(baseDir, file)));
        if (!key || key.asymmetricKeyType === this.scheme.keyType) return key;
        throw new Error(
          `its type is ${key.asymmetricKeyType}, and signatureAlgorithm is ${settings.signatureAlgorithm}`,
        );
      } catch (error) {
        throw new UserError(
          `desks.equinixGateway.${setting} must name an unencrypted key in PEM form: ${messageOf(error)}.`,
        );
      }
    };
    this.ours = load("privateKeyFile", createPrivateKey);
    this.theirs = load("publicKeyFile", createPublicKey);
  }

  /** Empty without a private key. */
  sign(task: string): string {
    const { hash, padding } = this.scheme;
    return this.ours ? sign(hash, Buffer.from(task), { key: this.ours, padding }).toString("base64") : "";
  }

  /** Without a public key, trust rests on the queue's credential alone. */
  accepts({ signedText, signature }: Task): boolean {
    const { hash, padding } = this.scheme;
    return (
      !this.theirs ||
      verify(hash, Buffer.from(signedText), { key: this.theirs, padding }, Buffer.from(signature, "base64"))
    );
  }
}
