import { userOf } from "@/core/diary/user";
import { STATUSES } from "@/core/input/error-codes";
import type { Scope } from "@/domain/accounts";
import type { RequestContext } from "@/runtime/request-context";
import { addressOf } from "@/ui/navigation/address";
import { PageFrame } from "@/ui/parts/page-frame";
import { FailedPage, NotFoundPage } from "@/ui/parts/problem-pages";
import type { Query } from "@/ui/screens/screen";
import { SealedPage } from "@/ui/sealing/sealed-page";
import { redirect, unstable_rethrow } from "next/navigation";
import type { ReactNode } from "react";
import { reportFailure } from "../_http/failure";
import { localPath } from "../_http/local-path";
import { currentRequest } from "../_http/request-context";
import { PageTitle } from "../_navigation/page-title";
import { currentScope } from "../_session/log-in";
import { pendingNotice } from "../_session/pending-notice";
import { restoreEntryAction } from "../trash/actions";
import { IsSealed, NotFound, requireLogIn, requireOwned, TurnedAway, type Owned } from "./access";

interface PageProps<Params> {
  params: Promise<Params>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

interface Visit<Params> {
  params: Params;
  query: Query;
}

export type Page<Params> = (props: PageProps<Params>) => Promise<ReactNode>;
type Content = ReactNode | Promise<ReactNode>;

/** A page for anyone. Every other kind is built on it. */
export function openPage<Params>(
  title: string,
  render: (scope: Scope | undefined, visit: Visit<Params>) => Content,
): Page<Params> {
  return async function GuardedPage(props) {
    const request = await currentRequest();
    let scope: Scope | undefined;
    let name = title;
    let content: ReactNode;
    try {
      scope = await currentScope();
      content = await render(scope, await visitOf(props));
    } catch (error) {
      unstable_rethrow(error);
      if (error instanceof TurnedAway) redirect(addressFor(error, request));
      if (error instanceof IsSealed) content = <SealedPage address={request.url} />;
      else if (error instanceof NotFound) {
        request.setStatus(404);
        name = "Page not found";
        content = <NotFoundPage />;
      } else {
        const { code, message } = reportFailure(error);
        request.setStatus(STATUSES[code]);
        return (
          <>
            <PageTitle name="That did not work" />
            <FailedPage message={message} />
          </>
        );
      }
    }
    const notice = await pendingNotice();
    return (
      <PageFrame
        user={scope && userOf(scope)}
        url={request.url}
        notice={notice}
        restore={notice && restoreEntryAction}
      >
        <PageTitle name={name} />
        {content}
      </PageFrame>
    );
  };
}

export function loggedOutPage<Params>(
  title: string,
  render: (visit: Visit<Params>) => Content,
): Page<Params> {
  return openPage(title, (scope, visit) => (scope ? redirect("/entries") : render(visit)));
}

export function privatePage<Params>(
  title: string,
  render: (scope: Scope, visit: Visit<Params>) => Content,
): Page<Params> {
  return openPage(title, (scope, visit) => render(requireLogIn(scope), visit));
}

/** The page of the one record whose id is in the path. */
export function ownerPage<T>(
  title: string,
  owned: Owned<T>,
  render: (scope: Scope, record: T, visit: Visit<{ id: string }>) => Content,
): Page<{ id: string }> {
  return privatePage(title, async (scope, visit) =>
    render(scope, await requireOwned(scope, owned, visit.params.id), visit),
  );
}

/** A page cannot set cookies, so `app/_before-next/pages.ts` moves this query into them. */
function addressFor({ path, notice }: TurnedAway, { method, url }: RequestContext): string {
  const comesBack = notice === "log_in_required" && method === "GET";
  return addressOf(path, { notice, return_to: comesBack ? localPath(url) : undefined });
}

async function visitOf<Params>({ params, searchParams }: PageProps<Params>): Promise<Visit<Params>> {
  const firstValues = Object.entries(await searchParams).map(([name, value]) => [
    name,
    [value].flat()[0] || undefined,
  ]);
  return { params: await params, query: Object.fromEntries(firstValues) as Visit<Params>["query"] };
}
