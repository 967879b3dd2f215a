import 'reflect-metadata';
import { Body, Controller, Post } from '@nestjs/common';
import { v } from 'validoot';

const user = v.shape({
  name: v.text().minLen(2).doc('What to call them'),
  age: v.int().positive().nullable(),
  code: v.text().is((text) => text !== 'root'),
});
const folder = v.shape({ folders: v.listOf(v.lazy(() => folder)) });
const thread = v.shape({ replies: v.listOf(v.lazy(() => thread)) });

@Controller()
export class Documented {
  @Post('users')
  user(@Body({ schema: user }) _body: unknown) {}

  @Post('folders')
  folder(@Body({ schema: folder }) _body: unknown) {}

  @Post('threads')
  thread(@Body({ schema: thread }) _body: unknown) {}
}
