// `node --import goferry/register` lets Node import `.go` files.
import { register } from "node:module";

register("./hooks.js", import.meta.url);
