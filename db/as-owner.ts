import { databaseFailure } from "./failure";
import { connectApart } from "./pool";

export type Query = <Row extends object>(text: string, values?: unknown[]) => Promise<Row[]>;

/** Long work on a connection of its own, as the tables' owner, whom row-level security does not confine. */
export async function asOwner<T>(work: (query: Query) => Promise<T>): Promise<T> {
  const client = await connectApart();
  try {
    return await work((text, values) =>
      client.query(text, values).then(
        ({ rows }) => rows as never,
        (error: unknown) => Promise.reject(databaseFailure(error)),
      ),
    );
  } finally {
    await client.end();
  }
}
