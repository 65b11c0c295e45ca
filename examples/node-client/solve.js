// Solves a model on a coordinator: node solve.js URL MODEL [DEC]
// The token is in LPF_CLIENT_TOKEN or LPF_CLIENT_TOKEN_FILE, and a private CA in LPF_CA_FILE.
import { once } from "node:events";
import { createReadStream, readFileSync } from "node:fs";
import { basename } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

/** @import { ProtoGrpcType } from "./generated/jobs.js" */
/** @import { JobServiceClient } from "./generated/lp/v1/JobService.js" */
/** @import { SubmitRequest } from "./generated/lp/v1/SubmitRequest.js" */

/** @param {URL} url */
function connect(url) {
  const includeDirs = [fileURLToPath(new URL("../../protos", import.meta.url))];
  const protos = protoLoader.loadSync("lp/v1/jobs.proto", { includeDirs, longs: String, enums: String, arrays: true, oneofs: true });
  const { lp } = /** @type {ProtoGrpcType} */ (/** @type {unknown} */ (grpc.loadPackageDefinition(protos)));
  const caFile = process.env.LPF_CA_FILE;
  if (url.protocol === "https:") {
    return new lp.v1.JobService(url.host, grpc.credentials.createSsl(caFile ? readFileSync(caFile) : null));
  }
  return new lp.v1.JobService(`${url.hostname}:${url.port || 80}`, grpc.credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
}

function authorization() {
  const { LPF_CLIENT_TOKEN, LPF_CLIENT_TOKEN_FILE } = process.env;
  const token = (LPF_CLIENT_TOKEN_FILE ? readFileSync(LPF_CLIENT_TOKEN_FILE, "utf8") : LPF_CLIENT_TOKEN)?.trim();
  const headers = new grpc.Metadata();
  // The library's own error for such a header would quote it.
  if (token && /[^!-~]/.test(token)) throw new Error("A token is ASCII characters without blanks.");
  if (token) headers.set("authorization", `Bearer ${token}`);
  return headers;
}

/**
 * The parts of an upload. A file stream reads 64 KiB at a time, which suits a chunk.
 * @param {string} model
 * @param {string | undefined} structure
 * @returns {AsyncGenerator<SubmitRequest>}
 */
async function* parts(model, structure) {
  yield { options: { method: structure ? "SOLVE_METHOD_DANTZIG_WOLFE" : "SOLVE_METHOD_AUTO" } };
  for await (const data of createReadStream(model)) yield { file: { role: "FILE_ROLE_MODEL", name: basename(model), data } };
  if (!structure) return;
  for await (const data of createReadStream(structure)) yield { file: { role: "FILE_ROLE_STRUCTURE", name: basename(structure), data } };
}

/**
 * @param {JobServiceClient} jobs
 * @param {grpc.Metadata} headers
 * @param {AsyncIterable<SubmitRequest>} upload
 * @returns {Promise<string | undefined>} The job's id.
 */
function submit(jobs, headers, upload) {
  return new Promise((resolve, reject) => {
    const call = jobs.submit(headers, (error, response) => (error ? reject(error) : resolve(response?.jobId)));
    const source = Readable.from(upload);
    source.pipe(/** @type {import("node:stream").Writable} */ (call));
    // Ending the call would submit half of the files.
    once(source, "end").catch((error) => {
      reject(error);
      call.cancel();
    });
  });
}

/**
 * @param {JobServiceClient} jobs
 * @param {string} model
 * @param {string | undefined} structure
 */
async function solve(jobs, model, structure) {
  const headers = authorization();
  const jobId = await submit(jobs, headers, parts(model, structure));
  console.error(`job ${jobId}`);

  for await (const { round, note, warning } of jobs.watch({ jobId }, headers)) {
    if (round) console.error(`round ${round.number}: best ${round.objective ?? ""}, bound ${round.bound ?? ""}`);
    else if (note || warning) console.error(note ?? `warning: ${warning}`);
  }

  // The first part has the status and the objective. The lists of all parts are joined in order.
  const result = [];
  for await (const part of jobs.getResult({ jobId }, headers)) result.push(part);
  const { status = "SOLVE_STATUS_FAILED", objective, message = "" } = result[0].solution;
  if (status !== "SOLVE_STATUS_OPTIMAL") throw new Error(`${status}. ${message}`);

  const names = result.flatMap((part) => part.columnNames);
  const values = result.flatMap((part) => part.solution?.values ?? []);
  console.log(`optimal ${objective.toFixed(4)}`);
  for (const [column, value] of values.entries()) {
    if (Math.abs(value) > 1e-9) console.log(`${names[column]} ${value.toFixed(4)}`);
  }
}

const [url, model, structure] = process.argv.slice(2);
if (!model || !URL.canParse(url)) {
  console.error("Arguments: URL MODEL [DEC]");
  process.exit(2);
}

let jobs;
try {
  jobs = connect(new URL(url));
  await solve(jobs, model, structure);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  jobs?.close();
}
