/** `scripts/build.js` makes this from the files under `app/api/v1/`. Each path has its parameters in brackets. */
declare module "api-routes" {
  type Route = (request: Request, context: { params: Promise<object> }) => Promise<Response> | Response;

  const routes: Record<string, () => Promise<Partial<Record<string, Route>>>>;
  export default routes;
}
