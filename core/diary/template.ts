export interface Template {
  id: string;
  name: string;
  content: string;
}
