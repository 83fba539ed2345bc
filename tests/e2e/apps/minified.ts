import { Router } from "wayfork";
import { OrderController } from "../../support/order_controller.ts";

export default new Router()
  .controller("/api.v1/{.struct}", OrderController, { name: "order" })
  .get("/class-name", (c) => c.text(OrderController.name));
