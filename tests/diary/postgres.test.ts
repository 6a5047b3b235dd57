import { postgresDiary } from "@/domain/diary";
import { useDatabase } from "../support/database";
import { describeDiary } from "./contract";

useDatabase();
describeDiary("Postgres", postgresDiary);
