#pragma once

#include "raster/canvas.h"
#include "raster/sampler.h"

namespace mdl {

// What becomes of a colour in one sweep, as in shaders/sweep.glsl.
class SweepBlend {
 public:
  SweepBlend(Sweep sweep, Blend blend)
      : test_(alphaTestFor(sweep, blend)), adds_(sweep == Sweep::Additive) {}

  // `colour` is premultiplied by alpha.
  void apply(const Fragment& fragment, const Float4& colour) const;

 private:
  AlphaTest test_;
  bool adds_;
};

// A plain material in one sweep, as shaders/model.frag draws it.
class SweepPainter final : public Painter {
 public:
  SweepPainter(const Sampler& sampler, Sweep sweep, Blend blend)
      : sampler_(sampler), blend_(sweep, blend) {
    keepsToEdges = sweep == Sweep::Edges;
  }

  void paint(const Fragment& fragment) const override;

 private:
  const Sampler& sampler_;
  SweepBlend blend_;
};

// One of a list of passes, as shaders/pass.frag draws it.
class PassPainter final : public Painter {
 public:
  PassPainter(const Sampler& sampler, const Pass& pass) : sampler_(sampler), pass_(pass) {}

  void paint(const Fragment& fragment) const override;

 private:
  const Sampler& sampler_;
  const Pass& pass_;
};

}  // namespace mdl
