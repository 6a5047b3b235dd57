import { execFileSync } from "node:child_process";

/** Writes a self-signed `NAME.crt` for localhost, and its `NAME.key`. */
export function makeCertificate(folder, name, account = {}) {
  const args = `req -x509 -newkey rsa:2048 -nodes -keyout ${name}.key -out ${name}.crt -subj /CN=localhost`;
  execFileSync("openssl", args.split(" "), { ...account, cwd: folder, stdio: "ignore" });
}
