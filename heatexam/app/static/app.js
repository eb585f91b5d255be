// What the screens' scripts share.

/** Resolves to the reply's JSON, or throws the server's message. With a body, an object or FormData, it posts. */
export async function ask(url, body) {
  const headers = { Accept: "application/json" };
  const isJson = body !== undefined && !(body instanceof FormData);
  if (isJson) headers["Content-Type"] = "application/json";
  const method = body === undefined ? "GET" : "POST";
  let reply;
  try {
    reply = await fetch(url, { method, headers, body: isJson ? JSON.stringify(body) : body });
  } catch {
    throw new Error("heatexam has stopped, so that was not saved. Run 'heatexam app' again.");
  }
  const isRefused = !reply.headers.get("Content-Type")?.includes("json");
  const data = isRefused ? { error: await reply.text() } : await reply.json();
  if (!reply.ok) throw Object.assign(new Error(data.error), { data, status: reply.status });
  return data;
}
