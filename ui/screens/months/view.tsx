import { listAddress } from "@/ui/navigation/filters";
import { EmptyState } from "@/ui/parts/empty-state";
import { MonthIndex } from "@/ui/parts/month-index";
import { PageHeader } from "@/ui/parts/page-header";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { MonthsData } from "./load";

export function View({ data: { months, filters } }: ViewProps<MonthsData>): ReactNode {
  return (
    <>
      <PageHeader title="Go to month" parent={{ href: listAddress(filters), label: "Diary" }} />
      <MonthIndex months={months} path="/entries" filters={filters} />
      {months.length === 0 && (
        <EmptyState href="/entries/new" action="Write an entry">
          No month has an entry yet.
        </EmptyState>
      )}
    </>
  );
}
