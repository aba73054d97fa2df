/** How values cross: with their Go names and methods, or as plain data in the shape of their JSON. */
export type Bindings = "classic" | "data";
