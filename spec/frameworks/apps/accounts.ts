import 'reflect-metadata';
import { Body, Controller, Get, Injectable, Param, Post, ValidationPipe } from '@nestjs/common';
import { Type } from 'class-transformer';
import { IsEmail, ValidateNested } from 'class-validator';
import { returns, v, validates } from 'validoot';

@Injectable()
export class Service {
  greet(id: string) {
    return `Hello, ${id}`;
  }
}

@validates(v.any())
export class Contact {
  @IsEmail() email: string;
}

export class Member extends Contact {}

// class-transformer finds its decorators only on a real base class.
class OrderFields {
  @ValidateNested() @Type(() => Contact) buyer: Contact;
}

@validates(v.any())
export class Order extends OrderFields {}

@Controller('a')
@validates(Service)
export class Accounts {
  constructor(private readonly service: Service) {}

  @Get(':id')
  @returns(String)
  one(@Param('id') id: string) {
    return this.service.greet(id);
  }

  @Post('contact')
  contact(@Body(new ValidationPipe()) contact: Contact) {
    return contact.email;
  }

  @Post('member')
  member(@Body(new ValidationPipe()) member: Member) {
    return member.email;
  }

  @Post('order')
  order(@Body(new ValidationPipe()) order: Order) {
    return order.buyer.email;
  }
}
