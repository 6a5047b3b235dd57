import { expect, test } from "vitest";
import { clientAddress } from "@/server/client-address";
import { parseEnvironment } from "@/server/environment";
import { packageRoot } from "@/server/package-root";

test("no setting is required, and an empty one is unset", () => {
  expect(parseEnvironment({ SMTP_URL: "" })).toEqual({
    PORT: 4000,
    HOST: "127.0.0.1",
    APP_URL: "http://localhost:4000",
    DATA_DIR: expect.stringContaining("commonplace"),
    REGISTRATION: "open",
    TRUST_PROXY: 0,
  });
});

test("APP_URL is reduced to its origin", () => {
  expect(parseEnvironment({ APP_URL: "https://Diary.example:443/" }).APP_URL).toBe("https://diary.example");
});

test.each([
  ["PORT", "eighty"],
  ["PORT", "70000"],
  ["APP_URL", "diary.example"],
  ["APP_URL", "https://example.com/diary"],
  ["DATA_DIR", `${packageRoot}/data`],
  ["DATABASE_URL", "mysql://u:secret@localhost/db"],
  ["AUTH_SECRET", "secret"],
  ["SMTP_URL", "u:secret@localhost"],
  ["MAIL_FROM", "nobody"],
  ["REGISTRATION", "maybe"],
  ["TRUST_PROXY", "true"],
])("%s=%s is refused by name, without repeating a secret", (name, value) => {
  expect(() => parseEnvironment({ [name]: value })).toThrow(new RegExp(`^${name} must (?!.*secret)`));
});

test.each([
  ["::ffff:192.0.2.1", "203.0.113.9", 0, "192.0.2.1"],
  ["127.0.0.1", "203.0.113.9, 198.51.100.7", 1, "198.51.100.7"],
  ["127.0.0.1", "203.0.113.9, 198.51.100.7", 2, "203.0.113.9"],
  ["127.0.0.1", undefined, 1, "127.0.0.1"],
  ["127.0.0.1", "nonsense", 1, "127.0.0.1"],
  ["2001:db8:1:2:3:4:5:6", undefined, 0, "2001:db8:1:2::"],
])("from %s, forwarded for %j, behind %i proxies, the client is %s", (socket, forwarded, proxies, client) => {
  expect(clientAddress(socket, forwarded, proxies)).toBe(client);
});
