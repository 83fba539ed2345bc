const origin = (name) => `${location.protocol}//${name}.localhost:${location.port}`;

const response = await fetch(`${origin("api")}/v1/tenants`);
for (const tenant of await response.json()) {
  const link = Object.assign(document.createElement("a"), { href: origin(tenant), text: tenant });
  document.querySelector("#tenants").appendChild(document.createElement("li")).append(link);
}
