import { Header } from "tar/header";
import { Pax } from "tar/pax";

export function tarOf(files) {
  const blocks = Object.entries(files).flatMap(([path, content]) => {
    const bytes = Buffer.from(content);
    const header = new Header({ path, size: bytes.length, type: "File", mode: 0o644, mtime: new Date(0) });
    const needsMore = header.encode();
    return [
      ...(needsMore ? [new Pax({ path }).encode()] : []),
      header.block,
      bytes,
      Buffer.alloc(-bytes.length & 511),
    ];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}
