// npm runs this before it packs the project or installs it from git, and after a plain `npm install` here.
import { build } from "./lib/build.js";

// The build's own `npm ci` must not start a second build.
if (process.env.npm_command !== "ci") await build();
