#pragma once

/// How far apart numbers may be and still count as the same, in kW, kg, kWh or money.
namespace capp::tolerance {

/// Keeps a divisor from being zero.
inline constexpr double divisor = 1e-12;
/// What floating-point arithmetic leaves over.
inline constexpr double rounding = 1e-9;
/// By which a simplex may pass a limit.
inline constexpr double limit = 1e-7;
/// The last decimal of a result file. Less than this counts as nothing.
inline constexpr double nothing = 1e-6;
/// By which a set-point may pass a limit before the plant refuses it.
inline constexpr double setPoint = 1e-4;
/// A watt or a gram: too little to tell a user about.
inline constexpr double slight = 1e-3;

}  // namespace capp::tolerance
