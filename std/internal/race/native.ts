export function Count(): number {
  return 0;
}
