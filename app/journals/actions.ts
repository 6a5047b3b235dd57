"use server";

import { createJournal, deleteJournal, updateJournal } from "@/domain/journals";
import { ownerAction, privateAction, thenGoTo } from "../_guard/actions";
import { ownedJournal } from "./owned";

export const createJournalAction = privateAction(async (scope, { name }) =>
  thenGoTo(await createJournal(scope, { name }), "/journals", "saved"),
);

export const updateJournalAction = ownerAction(
  ownedJournal,
  async (scope, { id }, { name, color, isDefault }) =>
    thenGoTo(
      await updateJournal(scope, id, { name, color, isDefault: Boolean(isDefault) }),
      "/journals",
      "saved",
    ),
);

export const deleteJournalAction = ownerAction(ownedJournal, async (scope, { id }, { moveTo }) =>
  thenGoTo(await deleteJournal(scope, id, moveTo), "/journals", "journal_deleted"),
);
