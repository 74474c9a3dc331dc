/* SPDX-License-Identifier: MIT */
/* The GL tokens that the core needs, so that it builds without GL's headers. */
#pragma once

namespace evaluators::gl {

constexpr unsigned invalid_enum = 0x0500;
constexpr unsigned invalid_value = 0x0501;
constexpr unsigned invalid_operation = 0x0502;
constexpr unsigned out_of_memory = 0x0505;

constexpr unsigned coeff = 0x0A00;
constexpr unsigned order = 0x0A01;
constexpr unsigned domain = 0x0A02;

constexpr unsigned auto_normal = 0x0D80;
constexpr unsigned map1_color_4 = 0x0D90;
constexpr unsigned map2_color_4 = 0x0DB0;

constexpr unsigned point = 0x1B00;
constexpr unsigned line = 0x1B01;
constexpr unsigned fill = 0x1B02;

} // namespace evaluators::gl
