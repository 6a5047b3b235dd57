import type { Diary } from "@/core/diary/diary";
import type { User } from "@/core/diary/user";
import type { Missing, Ok } from "@/core/input/result";
import type { ReactNode } from "react";
import type { FormAction } from "../parts/form-state";

/** The first value of each parameter in the address, unless that is empty. */
export type Query = Record<string, string | undefined>;

export type Loaded<Data> = Promise<Ok<Data> | Missing | { kind: "redirect"; to: string }>;

/** What a view is drawn from: what `load` found, and what the server or the device adds. */
export interface ViewProps<Data, Action extends string = never> {
  data: Data;
  user: User;
  actions: Record<Action, FormAction>;
  /** Whether the server keeps its mail and sends none. */
  localMailbox: boolean;
  /** The address of map tiles, if the operator has named a server for them. */
  mapTiles: string | undefined;
}

/** A page of the diary, which can be drawn wherever there is a `Diary`. */
export interface Screen<Data, Action extends string = never> {
  /** For the browser's tab and history, so never diary text. */
  title: string;
  load: (diary: Diary, user: User, query: Query) => Loaded<Data>;
  View: (props: ViewProps<Data, Action>) => ReactNode;
}

/** The screen of the one record whose id is in the path. It is loaded only once `find` has found that. */
export interface RecordScreen<Found, Data, Action extends string = never> extends Omit<
  Screen<Data, Action>,
  "load"
> {
  find: (diary: Diary, id: string) => Promise<Found | undefined>;
  load: (diary: Diary, user: User, query: Query, record: Found) => Loaded<Data>;
}
