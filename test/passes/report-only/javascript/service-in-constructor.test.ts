import { serviceInConstructor } from "../../../../src/passes/report-only/javascript/service-in-constructor.ts";
import { testRule } from "../../../support/rule-tester.ts";

testRule(serviceInConstructor, {
  ignores: {
    "a default": "class A { constructor(api) { this.api = api ?? new ApiClient(); } }",
    "a plain value": "class A { constructor() { this.seen = new Map(); } }",
    "a class that wires others": "class App { constructor() { this.users = new UserService(); } }",
    "a part of the object itself": "class Shop { constructor() { this.orders = new OrderService(this); } }",
  },
  reports: {
    "a constructor once": {
      code: "class A { constructor() { this.a = new UserRepository(); this.b = new MailClient(); } }",
      count: 1,
    },
    "a database": "class Orders { constructor() { this.db = new Database(); } }",
    "a field's initial value": "class Orders { users = new UserRepo(); }",
  },
});
