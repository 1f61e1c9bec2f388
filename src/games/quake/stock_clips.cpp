#include "games/quake/stock_clips.h"

#include "animation/clip_list.h"
#include "base/path.h"
#include "base/text.h"

namespace mdl::quake {
namespace {

struct StockModel {
  const char* name;
  const char* table;
};

constexpr StockModel kStockQuake[] = {
    {"player",
     "axrun 6 rockrun 6 stand 5 axstnd 12 axpain 6 pain 6 axdeth 9 deatha 11 deathb 9 deathc 15 "
     "deathd 9 deathe 9 nailatt 2 light 2 rockatt 6 shotatt 6 axatt 6 axattb 6 axattc 6 axattd 6"},
    {"soldier",
     "stand 8 death 10 deathc 11 load 11 pain 6 painb 14 painc 13 run 8 shoot 9 prowl 24"},
    {"dog", "attack 8 death 9 deathb 9 pain 6 painb 16 run 12 leap 9 stand 9 walk 8"},
    {"enforcer",
     "stand 7 walk 16 run 8 attack 10 death 14 fdeath 11 paina 4 painb 5 painc 8 paind 19"},
    {"knight",
     "stand 9 runb 8 runattack 11 pain 3 painb 11 attackb 11 walk 14 kneel 5 standing 4 death 10 "
     "deathb 11"},
    {"hknight",
     "stand 9 walk 20 run 8 pain 5 death 12 deathb 9 char_a 16 magica 14 magicb 13 char_b 6 slice "
     "10 smash 11 w_attack 22 magicc 11"},
    {"ogre",
     "stand 9 walk 16 run 8 swing 14 smash 14 shoot 6 pain 5 painb 3 painc 6 paind 16 paine 15 "
     "death 14 bdeath 10 pull 11"},
    {"demon", "stand 13 walk 8 run 6 leap 12 pain 6 death 9 attacka 15"},
    {"shambler", "stand 17 walk 12 run 6 smash 12 swingr 9 swingl 9 magic 12 pain 6 death 11"},
    {"shalrath", "attack 11 pain 5 death 7 walk 12"},
    {"wizard", "hover 15 fly 14 magatt 13 pain 4 death 8"},
    {"zombie",
     "stand 15 walk 19 run 18 atta 13 attb 14 attc 12 paina 12 painb 28 painc 18 paind 13 paine 30 "
     "cruc 6"},
    {"fish", "attack 18 death 21 swim 18 pain 9"},
    {"tarbaby", "walk 25 run 25 jump 6 fly 4 exp 1"},
    {"boss", "rise 17 walk 31 death 9 attack 23 shocka 10 shockb 6 shockc 10"},
    {"oldone", "old 46 shake 21"},
};

constexpr ClipSource kFromStock{"stock-quake", "Quake's numbering for this file name"};

std::vector<Clip> stockClips(std::string_view path) {
  for (const StockModel& stock : kStockQuake) {
    if (equalsIgnoringCase(path::stem(path), stock.name)) return readClipTable(stock.table);
  }
  return {};
}

}  // namespace

ClipList clipsOrStock(const Model& model) {
  NamedClips named = clipsByName(model);
  std::vector<Clip> stock = stockClips(model.path);
  const bool fits =
      !stock.empty() && stock.back().first + stock.back().count <= model.frames.size();
  return (named.saysNothing || named.hasOneStem) && fits
             ? clipsFromFrames(model, std::move(stock), kFromStock)
             : std::move(named.list);
}

}  // namespace mdl::quake
