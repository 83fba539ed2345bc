import * as z from "zod";

export const Person = z.object({
  name: z.string().min(1),
  email: z.email(),
  tags: z.array(z.string()),
  age: z.int().min(0),
});
