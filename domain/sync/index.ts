export { feedInput, listChanges } from "./feed";
export {
  addReplica,
  listReplicas,
  removeReplica,
  replicaInput,
  rescueKeyOf,
  standingOf,
  type Standing,
} from "./replicas";
