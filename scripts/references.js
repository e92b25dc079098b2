import { run, say } from "./lib/shell.js";
import { pythonWithPeers } from "./lib/tools.js";

say("Recording QuantLib's figures in tests/fixtures/quantlib.json");
run(pythonWithPeers(), ["benches/peers/record_references.py"]);
