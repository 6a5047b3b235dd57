import type { ReactNode } from "react";
import { MOODS } from "@/core/diary/moods";
import { counted } from "@/core/text/plain";
import type { Period } from "./periods";
import styles from "./stats.module.css";

const HEIGHT = 130;
const MOOD_STEP = 26;
const MOST_LABELS = 6;

/** Words and mood over some periods, with the same figures as a table. */
export function Charts({
  title,
  unit,
  periods,
}: {
  title: string;
  unit: string;
  periods: Period[];
}): ReactNode {
  const most = Math.max(...periods.map(({ words }) => words));
  const share = 100 / periods.length;
  const middle = (index: number): string => `${(index + 0.5) * share}%`;
  const moodLine = (step: number): number => 10 + step * MOOD_STEP;
  const points = periods.flatMap(({ averageMood }, index) =>
    averageMood === undefined ? [] : [{ x: middle(index), y: moodLine(averageMood) }],
  );
  const every = Math.ceil(periods.length / MOST_LABELS);
  const axis = periods.map(
    ({ short }, index) =>
      index % every === Math.floor(every / 2) && (
        <text key={index} x={middle(index)} y={HEIGHT + 16} textAnchor="middle">
          {short}
        </text>
      ),
  );

  return (
    <section className={styles.charts}>
      <h2 className={styles.heading}>{title}</h2>
      <p>
        Words a {unit}, at most {most.toLocaleString("en")}
      </p>
      <svg
        height={HEIGHT + 20}
        role="img"
        aria-label={`Words a ${unit}. The figures are in the table below.`}
      >
        {periods.map(({ name, words }, index) => {
          const height = Math.max(1, (HEIGHT * words) / (most || 1));
          return (
            <rect
              key={name}
              x={`${(index + 0.15) * share}%`}
              width={`${0.7 * share}%`}
              y={HEIGHT - height}
              height={height}
            >
              <title>{`${name}: ${counted(words, "word")}`}</title>
            </rect>
          );
        })}
        {axis}
      </svg>
      {points.length > 0 && (
        <>
          <p>Average mood, from great down to awful</p>
          <svg
            height={HEIGHT + 20}
            role="img"
            aria-label={`Mood by ${unit}. The figures are in the table below.`}
          >
            {MOODS.map((mood, step) => (
              <g key={mood}>
                <line x2="100%" y1={moodLine(step)} y2={moodLine(step)} className={styles.level} />
                <text x="-36" y={moodLine(step) + 4}>
                  {mood}
                </text>
              </g>
            ))}
            {points.map(({ x, y }, index) => (
              <g key={x}>
                <line x1={points[index - 1]?.x ?? x} y1={points[index - 1]?.y ?? y} x2={x} y2={y} />
                <circle cx={x} cy={y} r="3" />
              </g>
            ))}
            {axis}
          </svg>
        </>
      )}
      <Figures unit={unit} periods={periods} />
    </section>
  );
}

function Figures({ unit, periods }: { unit: string; periods: Period[] }): ReactNode {
  return (
    <details className={styles.figures}>
      <summary>Each {unit} as a table</summary>
      <table>
        <thead>
          <tr>
            {["When", "Entries", "Words", "Moods"].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {periods.map(({ name, entries, words, moods, averageMood }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{entries.toLocaleString("en")}</td>
              <td>{words.toLocaleString("en")}</td>
              <td>
                {averageMood !== undefined && `On average ${MOODS[Math.round(averageMood)] ?? ""}: `}
                {moods.map(([label, count]) => `${count} ${label}`).join(", ")}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
