export interface Carrier {
  key: string;
  name: string;
}
