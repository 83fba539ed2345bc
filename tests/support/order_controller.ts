// @ts-nocheck: tests have no annotations
class Base {
  getUserInfo(c) {
    return c.text("inherited");
  }
  deleteAll(c) {
    return c.text("hidden by the accessor");
  }
}

export class OrderController extends Base {
  #calls = 0;
  get(c) {
    return c.text(`call ${++this.#calls}`);
  }
  post(c) {
    return c.text("created", 201);
  }
  getById(c) {
    return c.text(`order ${c.req.param("id")}`);
  }
  putItemsByID(c) {
    return c.text(`item ${c.req.param("id")}`);
  }
  getAPIKeysByOrgByUserId(c) {
    return c.json(c.req.param());
  }
  anyPing(c) {
    return c.text("pong");
  }
  getter() {}
  helper() {}
  headline() {}
  get deleteAll() {
    throw new Error("an accessor must not run");
  }
}
