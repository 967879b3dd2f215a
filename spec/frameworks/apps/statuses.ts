import 'reflect-metadata';
import { BadRequestException, Controller, Get, Param } from '@nestjs/common';
import { createGuards, ReturnValueError, v } from 'validoot';

// A bad result is the server's fault. Nest answers any error but its own with a bare 500.
const { validates, returns } = createGuards({
  mapError: (error) => (error instanceof ReturnValueError ? error : new BadRequestException(error.summary)),
});

const ROWS: Record<string, object> = { 1: { name: 'Ada' }, 2: { name: ['for staff only'] } };

@Controller('users')
export class Users {
  @Get(':id')
  @validates(v.regex('[0-9]+'))
  @returns(v.shape({ name: String }))
  async one(@Param('id') id: string) {
    return ROWS[id];
  }
}
