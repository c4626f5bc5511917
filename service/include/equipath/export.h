#pragma once

#define EQUIPATH_API __attribute__((visibility("default")))
