// Runs the `main` of a WebAssembly module that imports nothing. A panic in it is thrown as a trap.
const bytes = require("fs").readFileSync(process.argv[2]);
process.exitCode = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports.main(0, 0);
