import { autoConfigure, keyOf } from '@adzuki/tsyringe';
import type { Container, ContainerOptions } from '@adzuki/core';
import type { DependencyContainer } from 'tsyringe';
import { a, gives } from './claims.js';

export const values = [autoConfigure, keyOf];

gives<Promise<Container>>(autoConfigure(a<DependencyContainer>(), a<ContainerOptions | undefined>()));
gives<Promise<Container>>(autoConfigure(a<DependencyContainer>()));
