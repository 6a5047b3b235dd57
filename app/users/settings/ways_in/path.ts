export const WAYS_IN_PATH = "/users/settings/ways_in";
