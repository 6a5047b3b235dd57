import { postgresDiary } from "@/domain/diary";
import { useDatabase } from "../support/database";
import { describeDiary } from "./contract";
import { describeRereading } from "./rereading-contract";

useDatabase();
describeDiary("Postgres", postgresDiary);
describeRereading("Postgres", postgresDiary);
