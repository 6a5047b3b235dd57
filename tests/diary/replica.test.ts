import { useDatabase } from "../support/database";
import { deviceOf } from "../support/replicas";
import { describeDiary } from "./contract";
import { describeRereading } from "./rereading-contract";

const open = async (scope) => (await deviceOf(scope)).pull();

useDatabase();
describeDiary("IndexedDB", open);
describeRereading("IndexedDB", open);
