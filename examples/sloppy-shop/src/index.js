export { cartTotal, isEmpty } from "./cart.js";
export { placeOrder, refundOrder } from "./orders.js";
export { charge } from "./payments.js";
