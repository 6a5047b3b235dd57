import { seededRandom, seasonOf, type Random } from "./random";

export type Scene = "hills" | "sea" | "woods";

const [WIDTH, HEIGHT] = [1200, 800];

/** The top of the sky, its horizon, the sun, and the nearest ground. */
const PALETTES = {
  winter: ["#7f98b8", "#f3d9c6", "#fff6e6", "#34435c"],
  spring: ["#8ec1de", "#f4f1d6", "#fffbe8", "#3f6f45"],
  summer: ["#4f9fcf", "#fbe7b5", "#fff9dd", "#2b5f57"],
  autumn: ["#8a7fa0", "#f6bd7c", "#ffe9bd", "#5c3020"],
} as const;

/** A landscape in the colours of its season, as a JPEG. */
export async function paint(scene: Scene, date: string): Promise<Buffer> {
  const random = seededRandom(date);
  const [sky, horizon, sun, ground] = PALETTES[seasonOf(date)];
  const sunAt = 350 + random.below(500);
  const layers = [0, 1, 2, 3].map((depth) => {
    const outline = scene === "sea" ? headland(depth, random) : ridge(depth, scene === "woods", random);
    return `<path d="${outline}" fill="${horizon}"/><path d="${outline}" fill="${ground}" opacity="${0.25 * (depth + 1)}"/>`;
  });
  const glints = Array.from({ length: 26 }, (_, row) => {
    const width = 30 + random.below(60 + 9 * row);
    return `<rect x="${sunAt - width / 2 + random.below(40) - 20}" y="${478 + 12 * row}" width="${width}" height="3" fill="${sun}" opacity=".6"/>`;
  });
  const water = `<rect y="470" width="100%" height="330" fill="${sky}"/>${glints.join("")}`;
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
    <linearGradient id="sky" x2="0" y2="1"><stop stop-color="${sky}"/><stop offset=".6" stop-color="${horizon}"/></linearGradient>
    <rect width="100%" height="100%" fill="url(#sky)"/>
    <circle cx="${sunAt}" cy="${200 + random.below(140)}" r="56" fill="${sun}"/>
    ${scene === "sea" ? water : ""}${layers.join("")}</svg>`;
  const { default: sharp } = await import("sharp");
  return sharp(Buffer.from(drawing)).jpeg({ quality: 88 }).toBuffer();
}

function ridge(depth: number, wooded: boolean, random: Random): string {
  const [phase, length] = [random.below(628) / 100, 170 + random.below(140)];
  const step = wooded ? 9 + 6 * depth : 10;
  const points = Array.from({ length: WIDTH / step + 2 }, (_, index) => {
    const x = index * step;
    const tree = wooded && index % 2 ? (depth + 1) * (16 + random.below(16)) : 0;
    return `${x} ${440 + 92 * depth + 44 * Math.sin(phase + x / length) + 12 * Math.sin(x / 71 + phase) - tree}`;
  });
  return `M0 ${HEIGHT} L${points.join(" ")} V${HEIGHT}z`;
}

function headland(depth: number, random: Random): string {
  const [shore, reach] = [472 + 38 * depth ** 2, 260 + random.below(220)];
  const [edge, tip] = depth % 2 ? [WIDTH, WIDTH - reach] : [0, reach];
  return `M${edge} ${shore} V${shore - 90 - 20 * depth} Q${(edge + 2 * tip) / 3} ${shore - 100} ${tip} ${shore}z`;
}
