import { run } from "callrisk";
import request from "../callable-zero.json";

const { dirtyPrice } = await run(request);
document.querySelector("output").textContent = dirtyPrice.toFixed(2);
