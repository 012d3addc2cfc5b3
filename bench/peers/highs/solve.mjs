// node solve.mjs MODEL.mps START SOLUTION SECONDS GAP THREADS
// START and SOLUTION name the columns at 1, one a line. This build of HiGHS has one thread.
import { readFileSync, writeFileSync } from "node:fs";
import loadHighs from "highs";

const [modelFile, startFile, solutionFile, seconds, gap] = process.argv.slice(2);
const highs = await loadHighs();
const model = highs.createModel({ format: "mps", data: readFileSync(modelFile) });
model.options.set({ output_flag: false, time_limit: Number(seconds), mip_rel_gap: Number(gap) });

const names = Array.from({ length: model.getDimensions().numCols }, (_, column) => model.getColName(column));
const chosen = new Set(readFileSync(startFile, "utf8").split("\n"));
const paths = [...names.keys()].filter(column => names[column].startsWith("path_"));
model.setSolution({ indices: paths, values: paths.map(column => (chosen.has(names[column]) ? 1 : 0)) });

model.run();
const values = model.getSolution().colValue;
writeFileSync(solutionFile, paths.filter(column => values[column] > 0.5).map(column => names[column]).join("\n"));
